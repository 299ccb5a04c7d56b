// uPlot ships its types for the package's name only, and a browser imports it by path.
import uPlot from "uplot";

export default uPlot;
