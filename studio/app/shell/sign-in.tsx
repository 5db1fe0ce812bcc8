import { useState, type ReactNode } from 'react';
import { changeToken, token } from '../api/session';
import { Field } from '../ui/field';
import { Notice } from '../ui/states';
import logo from './logo.svg';

export function SignIn(): ReactNode {
  const [text, setText] = useState('');
  return (
    <main className="sign-in">
      <title>Sign in · netkiln</title>
      <form
        className="panel stack"
        onSubmit={(event) => {
          event.preventDefault();
          changeToken(text.trim());
        }}
      >
        <img src={logo} alt="" width={28} height={28} />
        <h1>Sign in to netkiln</h1>
        {token !== null && <Notice tone="bad">The server did not accept that token.</Notice>}
        <Field
          label="Access token"
          hint="Whoever runs this server can give you one. It stays in this browser until you sign out."
        >
          {(control) => (
            <input
              {...control}
              type="password"
              required
              autoFocus
              pattern="\s*[!-~]+\s*"
              value={text}
              onChange={(event) => setText(event.target.value)}
            />
          )}
        </Field>
        <button className="button primary">Sign in</button>
      </form>
    </main>
  );
}
