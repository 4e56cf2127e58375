/// <reference types="vite/client" />
/** The teaching page. The solver runs in worker/, model/ says what is shown, and views/ show it. stops/ is Solve my stops. */
import { render } from "preact";
import { App } from "./app.js";
import { firstAddress, wasVisited } from "./hooks/address.js";
import { openingAt } from "./model/memory.js";

openingAt(firstAddress(), wasVisited()).then((opening) => {
  document.getElementById("not-started")?.remove();
  render(<App opening={opening} />, document.body);
});
