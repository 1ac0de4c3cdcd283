"""The study document and the result document: one module, or folder, for each section."""
