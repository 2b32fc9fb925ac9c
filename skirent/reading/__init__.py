"""Read durations from a file as people save it, or stop and name the cause.

Data go one way, from ``bytes`` to ``cells`` to ``columns`` to ``durations``, and ``read`` takes
them through. No stage imports a later one. All may ask ``values`` what a piece of text means.
"""
