// Package pipeline runs one function over a sequence of tasks on many cores, and keeps the results in order.
package pipeline

import (
	"iter"
	"sync"
)

// Task is a piece of work that takes memory in step with its size.
type Task interface{ Size() int }

// maxInFlight is the size of unfinished tasks past which no other is begun.
const maxInFlight = 4 << 20

// A run of more than a few tasks holds a ballast, and never touches it, so that the garbage collector waits for so
// many bytes more. With so little memory in use, it would otherwise run most of the time.
const (
	ballastSize = 6 << 20
	fewTasks    = 8
)

// Worker turns a task into results. A result need only be good until the next, since the worker waits until it
// has been delivered. So a worker that yields whenever it holds much bounds the memory of the results.
type Worker[T Task, R any] func(T) iter.Seq[R]

// Run gives each task to one of the workers, and calls deliver for each result, one at a time and in the order of
// the tasks. Each worker gets its own tasks in order too.
//
// A task that is slow to come holds up no result before it. Run returns the first error of deliver at once, even
// while a task is still being waited for.
func Run[T Task, R any](tasks iter.Seq[T], workers []Worker[T, R], deliver func(R) error) error {
	next, stop := iter.Pull(tasks)
	p := &pipeline[T, R]{next: next, deliver: deliver}
	p.changed.L = &p.state
	var working sync.WaitGroup
	for _, worker := range workers {
		working.Go(func() { p.work(worker) })
	}
	go func() {
		working.Wait()
		stop()
		p.change(func() { p.hasEnded = true })
	}()
	p.await(func() bool { return p.hasEnded })
	return p.err
}

type pipeline[T Task, R any] struct {
	deliver func(R) error

	taking  sync.Mutex // held by the one worker that takes a task
	next    func() (T, bool)
	taken   int
	ballast []byte

	state    sync.Mutex
	changed  sync.Cond
	finished int // the number of the task whose results may be delivered
	inFlight int
	err      error
	hasEnded bool
}

func (p *pipeline[T, R]) work(worker Worker[T, R]) {
	for {
		task, number, ok := p.take()
		if !ok {
			return
		}
		isItsTurn := func() bool { return p.finished == number }
		for result := range worker(task) {
			if !p.await(isItsTurn) {
				return
			}
			if err := p.deliver(result); err != nil {
				p.change(func() { p.err = err })
				return
			}
		}
		if p.await(isItsTurn) {
			p.change(func() { p.finished, p.inFlight = number+1, p.inFlight-task.Size() })
		}
	}
}

func (p *pipeline[T, R]) take() (task T, number int, ok bool) {
	p.taking.Lock()
	defer p.taking.Unlock()
	if p.await(func() bool { return p.inFlight <= maxInFlight }) {
		task, ok = p.next()
	}
	if ok {
		number = p.taken
		p.taken++
		p.change(func() { p.inFlight += task.Size() })
	}
	if p.taken == fewTasks && p.ballast == nil {
		p.ballast = make([]byte, ballastSize)
	}
	return task, number, ok
}

// await waits until a condition on the state holds. It reports false if the run has failed instead.
func (p *pipeline[T, R]) await(holds func() bool) bool {
	p.state.Lock()
	defer p.state.Unlock()
	for p.err == nil && !holds() {
		p.changed.Wait()
	}
	return p.err == nil
}

func (p *pipeline[T, R]) change(state func()) {
	p.state.Lock()
	state()
	p.state.Unlock()
	p.changed.Broadcast()
}
