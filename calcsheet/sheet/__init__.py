"""A calculation as HTML, PDF, JSON or terminal text."""
