"""`lunarian print`: what is needed to work a lunar with a pencil."""
