"""The keypad and the screen."""
