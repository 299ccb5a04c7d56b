import { html, nothing } from "../lit.js";
import { withForm } from "./fields.js";
import { notice } from "./notices.js";
import { session } from "./session.js";

const submit = withForm((form) => session.signIn(String(form.get("token")).trim(), form.has("lasting")));

export const signInPage = () =>
  html`<form class="card stack sign-in" @submit=${submit}>
    <h1 tabindex="-1">Sign in</h1>
    <p class="muted">This gateway needs an access token. Whoever runs Hiveline for you can give you one.</p>
    ${session.refusal ? notice("danger", session.refusal, nothing) : nothing}
    <label class="field">
      Access token
      <input name="token" type="password" autocomplete="current-password" required autofocus />
    </label>
    <label class="inline-field"><input name="lasting" type="checkbox" />Stay signed in on this computer</label>
    <button class="primary">Sign in</button>
  </form>`;
