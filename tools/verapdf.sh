#!/usr/bin/env bash
# Checks PDFs against PDF/A-3u with veraPDF, and lists the rules that fail.
#
#     tools/verapdf.sh output/*.pdf
#
# Exit status: 0 all conform, 1 one does not, 2 it could not be checked.
# veraPDF is taken from $VERAPDF, or else from the PATH. conda-forge has it as verapdf.
set -euo pipefail

[ $# -gt 0 ] || { echo "usage: $0 FILE.pdf..." >&2; exit 2; }
for file in "$@"; do
  [ -f "$file" ] || { echo "error: $file is not a file." >&2; exit 2; }
done
verapdf=${VERAPDF:-verapdf}
command -v "$verapdf" >/dev/null || {
  echo "error: veraPDF was not found. Set VERAPDF, or install it: conda install -c conda-forge verapdf" >&2
  exit 2
}

report=$("$verapdf" --flavour 3u --format text --verbose "$@") || true
echo "$report"
[ "$(grep -c '^PASS ' <<<"$report")" = $# ] && exit 0
grep -q '^FAIL ' <<<"$report" && exit 1
exit 2
