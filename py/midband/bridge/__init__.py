"""What the page calls, as JSON in and JSON out."""
