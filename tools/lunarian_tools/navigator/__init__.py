"""The Navigator class and its parts. A program imports it from `lunarian`."""
