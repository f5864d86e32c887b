import statsmodels_ext_urt as urt


def examples():
    return {"ARRoot": lambda: urt.ar_root(urt.Process(rho=0.8).sample(60, rng=0), reps=99)}
