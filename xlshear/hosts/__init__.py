"""Excel, LibreOffice and headless adapters, all driven by the function registry."""
