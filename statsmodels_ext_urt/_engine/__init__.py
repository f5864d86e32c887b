"""What a test declares, and what runs any declaration. It knows no test by name."""
