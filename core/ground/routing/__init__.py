"""Shortest paths, trees and chains on the ground."""
