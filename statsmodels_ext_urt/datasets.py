"""Data that ship with the library."""

from importlib import resources as _resources

import pandas as _pd

__all__ = ["nelson_plosser"]


def nelson_plosser() -> _pd.DataFrame:
    """The 14 annual US series of Nelson and Plosser (1982), 1860-1970, in original units.

    A series is NaN before its first year. It is customary to take logs of all but the bond yield.
    The figures are those distributed as ``nporg`` in R's urca package and as ``np`` in gretl.

    Returns
    -------
    pandas.DataFrame
        Indexed by year, with these columns.

        ========================= ========================================= ====
        ``real_gnp``              billions of 1958 dollars                  1909
        ``nominal_gnp``           millions of dollars                       1909
        ``real_gnp_per_capita``   1958 dollars                              1909
        ``industrial_production`` 1967 = 100                                1860
        ``employment``            thousands                                 1890
        ``unemployment_rate``     percent                                   1890
        ``gnp_deflator``          1958 = 100                                1889
        ``cpi``                   1967 = 100                                1860
        ``nominal_wages``         dollars a year in manufacturing           1900
        ``real_wages``            nominal wages over the CPI                1900
        ``money_stock``           M2, billions of dollars                   1889
        ``velocity``              ratio                                     1869
        ``bond_yield``            percent a year, 30-year corporate bonds   1900
        ``stock_prices``          1941-43 = 10                              1871
        ========================= ========================================= ====

    References
    ----------
    Nelson, C. R. and Plosser, C. I. (1982). Trends and random walks in macroeconomic time series.
    Journal of Monetary Economics 10, 139-162.

    Examples
    --------
    >>> urt.datasets.nelson_plosser().shape
    (111, 14)
    """
    with (_resources.files("statsmodels_ext_urt") / "_data" / "nelson_plosser.csv").open() as file:
        return _pd.read_csv(file, index_col="year").astype(float)
