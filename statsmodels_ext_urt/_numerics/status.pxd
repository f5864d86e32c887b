# What a kernel returns. On failure out[0] says where: the column, lag or position at fault.
cpdef enum Status:
    OK = 0
    NOT_FINITE = 1
    CONSTANT = 2
    EXACT_TREND = 3
    EXACT_FIT = 4
    SINGULAR = 5
    # The kernel called Python, and left its exception set: the caller must `reraise` at once.
    RAISED = 6
    # A kernel numbers failures of its own from here, and its procedure explains them.
    OWN_FAILURE = 16
