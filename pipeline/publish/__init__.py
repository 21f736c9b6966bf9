"""Putting finished work in its place: the published file, its history, and the folder of a site."""
