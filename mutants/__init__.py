"""Mutation testing of ``skirent verify``: does it notice when the code is spoiled?"""
