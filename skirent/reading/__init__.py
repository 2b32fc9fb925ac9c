"""Read durations from a file as people save it, or stop and name the cause.

``source`` opens the bytes, ``delimited`` or ``workbook`` makes a ``table`` of them, ``layout``
finds its header, ``columns`` chooses what to read, ``body`` walks the rows, ``numbers`` reads the
cells, and ``read`` puts these steps together to make ``durations``.
"""
