"""The worksheet function for scatter in strength."""
