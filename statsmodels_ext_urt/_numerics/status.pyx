"""Why a kernel could not compute its statistics; the codes are in status.pxd."""
