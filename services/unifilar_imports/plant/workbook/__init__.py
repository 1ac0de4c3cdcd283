"""The plant form as an Excel workbook."""
