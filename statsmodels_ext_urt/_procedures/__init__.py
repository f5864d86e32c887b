"""Each test declared once: its kernel, options, tail, null process and hypotheses."""
