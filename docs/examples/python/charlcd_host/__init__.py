"""What the stand-ins for smbus2, smbus and RPi.GPIO share: one display of `charlcd serve`."""
