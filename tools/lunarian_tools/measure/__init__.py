"""Accuracy and cost, measured in the simulators of a checkout."""
