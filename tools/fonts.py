"""Build templates/fonts from STIX Two.

    npm pack @fontsource/stix-two-text@5.3.0 @fontsource/stix-two-math@5.3.0

Unpack each archive into a folder of its own, then:

    python tools/fonts.py TEXT/package MATH/package
"""

import sys
from io import BytesIO
from pathlib import Path

from fontTools import subset
from fontTools.feaLib.builder import addOpenTypeFeaturesFromString
from fontTools.merge import Merger
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTFont

from calcsheet.sheet.fonts import AXIS, BASIC, FACES, STRETCHED, STRETCHES, stretched_glyph

DESTINATION = Path(__file__).parent.parent / "templates" / "fonts"
SCRIPTS = ("latin", "latin-ext", "greek", "cyrillic", "cyrillic-ext", "vietnamese")
SIGNS = (
    " ()|≤≥≠≈≡≪≫∝∞⟨⟩√∛∫∑∏∂∆∇−∓∙⋅′″‴⁗∴∵✓✗←↑→↓↔⇒⇔↺↻∅⌀∠⊥∥□■△▲○●⚠‰†‡ℓ\u2009\u200a"
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿ₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
)


def cut(font: TTFont, codes: list[int], features: list[str]) -> TTFont:
    """Ligatures and hinting are left out: the first spoil searching, the second is only weight."""
    options = subset.Options(layout_features=features, hinting=False, glyph_names=True, notdef_outline=True)
    options.drop_tables += ["STAT", "MATH"]
    options.name_IDs = [0, 1, 2, 3, 4, 5, 6, 13, 14]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=codes)
    subsetter.subset(font)
    return font


def text_face(package: Path, style: str, weight: int) -> TTFont:
    """The package splits a face by script; put it together again."""
    pieces, seen = [], set()
    for script in SCRIPTS:
        font = TTFont(package / "files" / f"stix-two-text-{script}-{weight}-{style}.woff2")
        codes = sorted(set(font.getBestCmap()) - seen)
        seen.update(codes)
        font.flavor = None
        pieces.append(BytesIO())
        cut(font, codes, ["kern", "mark"]).save(pieces[-1])
    merged = Merger().merge(pieces)
    merged["head"].created = merged["head"].modified = font["head"].created
    # The space between groups of digits. The one that a shaper makes up is too narrow to see.
    merged["glyf"]["uni202F"], merged["hmtx"]["uni202F"] = TTGlyphPen(None).glyph(), (180, 0)
    merged.setGlyphOrder(list(merged["glyf"].glyphOrder))
    for table in merged["cmap"].tables:
        table.cmap[0x202F] = "uni202F"
    return merged


def math_face(package: Path) -> TTFont:
    """Tall signs become stylistic sets, which CSS can ask for; it cannot reach a MATH table."""
    font = TTFont(package / "files" / "stix-two-math-latin-400-normal.woff2")
    names, outlines = font.getBestCmap(), font["glyf"]
    variants = font["MATH"].table.MathVariants
    constructions = dict(zip(variants.VertGlyphCoverage.glyphs, variants.VertGlyphConstruction, strict=True))
    rules = []
    for size, height in list(enumerate(STRETCHES))[1:]:
        swaps = ""
        for sign in STRETCHED:
            drawn = [record.VariantGlyph for record in constructions[names[ord(sign)]].MathGlyphVariantRecord]
            nearest = min(
                drawn, key=lambda name: abs(outlines[name].yMax - outlines[name].yMin - height * 1000)
            )
            outline = outlines[nearest]
            scale = height * 1000 / (outline.yMax - outline.yMin)
            rise = AXIS * 1000 - scale * (outline.yMax + outline.yMin) / 2
            pen = TTGlyphPen(outlines)
            outline.draw(TransformPen(pen, (1, 0, 0, scale, 0, rise)), outlines)
            outlines[stretched_glyph(sign, size)] = pen.glyph()
            font["hmtx"][stretched_glyph(sign, size)] = font["hmtx"][nearest]
            swaps += f"sub {names[ord(sign)]} by {stretched_glyph(sign, size)}; "
        rules.append(f"feature ss{size:02} {{ {swaps}}} ss{size:02};")
    font.setGlyphOrder(list(outlines.glyphOrder))
    for table in font["cmap"].tables:
        if table.isUnicode() and table.format != 14:
            table.cmap[ord("✗")] = names[ord("×")]  # STIX has no ballot cross.
    del font["GPOS"], font["GSUB"], font["GDEF"]
    addOpenTypeFeaturesFromString(
        font, "languagesystem DFLT dflt; languagesystem latn dflt;" + "".join(rules)
    )
    return cut(font, list(map(ord, SIGNS + STRETCHED)), ["*"])


def save(font: TTFont, face: str, file: str) -> None:
    family, style, weight = FACES[face]
    variant = "Italic" if style == "italic" else "Bold" if weight == 700 else "Regular"
    compact = f"{family.replace(' ', '')}-{variant}"
    for number, name in {1: family, 2: variant, 3: compact, 4: f"{family} {variant}", 6: compact}.items():
        font["name"].removeNames(nameID=number)
        font["name"].setName(name, number, 3, 1, 0x409)
    font["post"].formatType = 2.0
    font["post"].extraNames, font["post"].mapping = [], {}
    font.flavor = "woff2" if file.endswith("woff2") else None
    font.recalcTimestamp = False
    font.save(DESTINATION / file)


def main(text: Path, math: Path) -> None:
    for face, (_, style, weight) in FACES.items():
        font = math_face(math) if face == "math" else text_face(text, style, weight)
        save(font, face, f"{face}.ttf")
        save(font, face, f"{face}.woff2")
        if face != "math":
            codes = [code for code in font.getBestCmap() if BASIC.fullmatch(chr(code))]
            save(cut(TTFont(DESTINATION / f"{face}.ttf"), codes, ["*"]), face, f"{face}.basic.woff2")
    (DESTINATION / "OFL.txt").write_bytes((math / "LICENSE").read_bytes())


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
