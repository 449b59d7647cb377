"""Where the Moon, Sun, planets and stars are."""
