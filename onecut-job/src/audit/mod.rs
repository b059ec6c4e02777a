//! Holds the finished reading against its own file, and raises the doubts.
