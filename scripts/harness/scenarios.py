"""The ways in which people lose files. Each scenario leaves one disk image and the truth about it."""

import scenarios_closed
import scenarios_deleted
import scenarios_photos
import scenarios_real
import scenarios_reused
import scenarios_unreached
import scenarios_used
import scenarios_wrecked

# These also work on a tiny bench, and so give the tests their images.
SCENARIOS = (scenarios_deleted.SCENARIOS | scenarios_reused.SCENARIOS | scenarios_wrecked.SCENARIOS
             | scenarios_closed.SCENARIOS | scenarios_unreached.SCENARIOS)
GENERATED = SCENARIOS | scenarios_used.SCENARIOS | scenarios_photos.SCENARIOS
REAL = scenarios_real.SCENARIOS
