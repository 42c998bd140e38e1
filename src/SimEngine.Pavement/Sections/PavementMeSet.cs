namespace SimEngine.Pavement;

/// <summary>A national calibration of the Pavement ME distress models. Its constants only hold together.</summary>
public enum PavementMeSet
{
    /// <summary>That of NCHRP 1-37A, to which the standard errors of its appendix BB belong.</summary>
    Year2004 = 2004,

    /// <summary>That of AASHTO's manual of practice.</summary>
    Year2008 = 2008,
}
