package pipeline_test

import (
	"iter"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/render/render/cmd/render/internal/pipeline"
)

type task struct{ number, size int }

func (t task) Size() int { return t.size }

func tasks(count, size int) iter.Seq[task] {
	return func(yield func(task) bool) {
		for number := 0; number < count && yield(task{number: number, size: size}); {
			number++
		}
	}
}

func workers(count int, work func(task) []int) []pipeline.Worker[task, int] {
	worker := func(t task) iter.Seq[int] { return slices.Values(work(t)) }
	return slices.Repeat([]pipeline.Worker[task, int]{worker}, count)
}

func TestResultsComeInOrder(t *testing.T) {
	var got, want []int
	results := func(t task) []int { return slices.Repeat([]int{t.number}, t.number%3) }
	for each := range tasks(1000, 1) {
		want = append(want, results(each)...)
	}
	require.NoError(t, pipeline.Run(tasks(1000, 1), workers(5, results), func(result int) error {
		got = append(got, result)
		return nil
	}))
	assert.Equal(t, want, got)
}

// If the tasks ran one after another, synctest would report a deadlock.
func TestTasksRunSideBySide(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var begun sync.WaitGroup
		begun.Add(3)
		meet := func(task) []int {
			begun.Done()
			begun.Wait()
			return nil
		}
		require.NoError(t, pipeline.Run(tasks(3, 1), workers(3, meet), nil))
	})
}

func TestALargeTaskRunsAlone(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var begun atomic.Int64
		work := func(each task) []int {
			begun.Add(1)
			synctest.Wait() // until the other worker has got as far as it can
			assert.EqualValues(t, each.number+1, begun.Load())
			return nil
		}
		require.NoError(t, pipeline.Run(tasks(2, 100<<20), workers(2, work), nil))
	})
}

func TestAnErrorDoesNotWaitForTheNextTask(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		next := make(chan bool)
		defer close(next)
		live := func(yield func(task) bool) {
			for yield(task{}) && <-next {
				assert.Fail(t, "there is no second task")
			}
		}
		work := func(task) []int {
			synctest.Wait() // until the other worker waits for its task
			return []int{1, 2}
		}
		delivered := 0
		err := pipeline.Run(live, workers(2, work), func(int) error {
			delivered++
			return assert.AnError
		})
		assert.Equal(t, assert.AnError, err)
		assert.Equal(t, 1, delivered)
	})
}
