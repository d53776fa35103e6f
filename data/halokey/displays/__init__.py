"""The sky of records: what an observer saw at one time, its pictures, and the phenomenon form."""
