"""Results, and their tables in text, HTML and LaTeX."""
