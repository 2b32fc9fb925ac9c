"""Read durations from a file as people save it, or stop and name the cause.

``source`` opens the bytes, ``delimited`` or ``workbook`` makes a ``table`` of them, ``layout``
finds its header, ``columns`` chooses what to read, and ``body`` walks the rows. ``cells`` reads
them as ``numbers``, ``spans`` or ``moments``, ``events`` turns times into lengths, and ``read``
puts these steps together to make ``durations``.
"""
