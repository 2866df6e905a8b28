"""The colours that PDFs and workbooks share."""

INK, ACCENT, MUTED, RULE, TINT = "#1d2730", "#12475c", "#5a6670", "#cfd7dc", "#edf3f5"
