"""Stands in for the caller's __main__, so that a pool's workers find the functions and classes that were in it."""
import os

import mldense_sources

# A worker that is started anew runs this as its main module, before it has imported the function.
if __name__ == "__mp_main__":
    globals().update(mldense_sources.unpack(os.environ["MLDENSE_PACKED"])[1])
