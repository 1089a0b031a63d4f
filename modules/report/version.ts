/** The version of Fieldbook, which reports and results record. */
export const VERSION = "0.1.0";
