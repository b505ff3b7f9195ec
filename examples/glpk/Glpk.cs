using System;
using System.Runtime.InteropServices;

public static class Glpk
{
    public const int GLP_OFF = 0, GLP_ON = 1;
    public const int GLP_MSG_OFF = 0, GLP_MSG_ERR = 1;
    public const int GLP_MSG_ON = 2, GLP_MSG_ALL = 3;
    public const int GLP_PRIMAL = 1, GLP_DUALP = 2, GLP_DUAL = 3;
    public const int GLP_PT_STD = 0x11, GLP_PT_PSE = 0x22;
    public const int GLP_RT_STD = 0x11, GLP_RT_HAR = 0x22;

    // Size leaves room for the fields that GLPK does not document.
    [StructLayout(LayoutKind.Sequential, Size = 352)]
    public struct Smcp
    {
        public int MsgLev, Meth, Pricing, RTest;
        public double TolBnd, TolDj, TolPiv, ObjLl, ObjUl;
        public int ItLim, TmLim, OutFrq, OutDly, Presolve;
    }

    [DllImport("glpk")]
    public static extern void glp_init_smcp(out Smcp parm);

    [DllImport("glpk")]
    public static extern int glp_simplex(IntPtr lp, ref Smcp parm);
}
