"""The monthly report, the monthly and annual statistics, and the free analysis.

Each subject has a module that counts, and one named `..._tables` that sets its figures out for readers.
"""
