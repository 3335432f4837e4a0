package inline

// Getter is a value that finds its own keys. Its fields and other methods are then out of a path's reach.
type Getter interface {
	Get(key string) (any, bool)
}
