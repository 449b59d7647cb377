"""The calls behind both the console and the keypad: fields in, a reply out."""
