import { fieldErrors } from 'mockdash/react'
import { type ComponentProps, type SubmitEvent, useState } from 'react'
import { api } from './api.js'
import { Failure } from './failure.js'

export function Welcome({ onSuccess }: { onSuccess: () => void }) {
  const [isNew, setIsNew] = useState(true)
  const signUp = api.signUp.useMutation({ onSuccess })
  const logIn = api.logIn.useMutation({ onSuccess })

  const { error, isPending } = isNew ? signUp : logIn
  // These come from the client's own check of the contract, or from the server.
  const errors = fieldErrors(error)

  function submit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault()
    const form = new FormData(event.currentTarget)
    const text = (name: string) => String(form.get(name))
    const login = { email: text('email'), password: text('password') }
    if (isNew) {
      signUp.mutate({
        json: { ...login, firstName: text('firstName'), lastName: text('lastName') },
      })
    } else {
      logIn.mutate({ json: login })
    }
  }

  return (
    <main className="welcome">
      <form className="card" onSubmit={submit}>
        <strong className="brand">Demo shop</strong>
        <h1>{isNew ? 'Create your account' : 'Welcome back'}</h1>
        {isNew && (
          <div className="pair">
            <Field label="First name" name="firstName" error={errors.firstName} />
            <Field label="Last name" name="lastName" error={errors.lastName} />
          </div>
        )}
        <Field label="Email" name="email" type="email" error={errors.email} />
        <Field label="Password" name="password" type="password" error={errors.password} />
        {Object.keys(errors).length === 0 && <Failure error={error} />}
        <button type="submit" className="primary" disabled={isPending}>
          {isNew ? 'Sign up' : 'Log in'}
        </button>
        <button type="button" className="link" onClick={() => setIsNew(!isNew)}>
          {isNew ? 'I already have an account' : 'I am new here'}
        </button>
      </form>
    </main>
  )
}

interface FieldProps extends ComponentProps<'input'> {
  label: string
  error?: string
}

function Field({ label, error, ...input }: FieldProps) {
  return (
    <label className="field">
      {label}
      <input required aria-invalid={Boolean(error)} {...input} />
      {error && <small className="error">{error}</small>}
    </label>
  )
}
