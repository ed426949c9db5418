import { useQueryClient } from '@tanstack/react-query'
import { fieldErrors } from 'mockdash/react'
import { api } from './api.js'

export function Tasks() {
  const queries = useQueryClient()
  const onSuccess = () => queries.invalidateQueries({ queryKey: api.listTasks.queryKey() })
  const { data: tasks } = api.listTasks.useSuspenseQuery()
  const add = api.addTask.useMutation({ onSuccess })
  const remove = api.deleteTask.useMutation({ onSuccess })
  return (
    <section>
      <form action={(form) => add.mutate({ json: { title: String(form.get('title')) } })}>
        <input name="title" aria-label="Title" />
        <button type="submit">Add</button>
        <p role="alert">{fieldErrors(add.error).title}</p>
      </form>
      <ul aria-label="Tasks">
        {tasks.map(({ id, title }) => (
          <li key={id}>
            {title}{' '}
            <button type="button" onClick={() => remove.mutate({ param: { id } })}>
              Delete
            </button>
          </li>
        ))}
      </ul>
    </section>
  )
}
