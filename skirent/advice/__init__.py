"""From durations to advice: the policies on offer, their costs and risks, and how to say them."""
