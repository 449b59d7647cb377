"""Where the parts are wired. Numbers are GPIO numbers (GP4 is 4), not the board's pin numbers."""

I2C_BUS = 0
I2C_SDA = 4
I2C_SCL = 5
SCREEN_ADDRESS = 0x3C
KEYPAD_ROWS = (6, 7, 8, 9)  # top to bottom
KEYPAD_COLUMNS = (10, 11, 12, 13)  # left to right
