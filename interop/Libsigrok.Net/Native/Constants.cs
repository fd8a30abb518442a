namespace Libsigrok;

/// <summary>Values of sigrok's enums, under their own names. A test compares them with the C headers.</summary>
internal static class Constants
{
    public const int SR_OK = 0;
    public const int SR_ERR = -1;
    public const int SR_LOG_ERR = 1;
    public const int SR_KEY_CONFIG = 0;
    public const int SR_CHANNEL_LOGIC = 10000;

    public const int SR_T_UINT64 = 10000;
    public const int SR_T_STRING = 10001;
    public const int SR_T_BOOL = 10002;
    public const int SR_T_FLOAT = 10003;
    public const int SR_T_RATIONAL_PERIOD = 10004;
    public const int SR_T_RATIONAL_VOLT = 10005;
    public const int SR_T_UINT64_RANGE = 10007;
    public const int SR_T_DOUBLE_RANGE = 10008;
    public const int SR_T_INT32 = 10009;

    public const int SRD_OK = 0;
    public const int SRD_ERR = -1;
    public const int SRD_OUTPUT_ANN = 0;
    public const int SRD_OUTPUT_BINARY = 2;
    public const int SRD_CONF_SAMPLERATE = 10000;
}
