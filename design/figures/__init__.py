"""SVG drawings, the same in the browser and in the report."""
