"""The error for a request that cannot be advised on."""


class AdviceError(ValueError):
    """The prices or the policy's settings are wrong. The message names the option to change."""
