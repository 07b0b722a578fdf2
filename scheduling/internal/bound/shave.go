package bound

type shaver struct{}

func (w *Windows) addShaver() {}

func (w *Windows) shave() bool { return true }
