"""From the user's work, license data and terrain to one scene."""
