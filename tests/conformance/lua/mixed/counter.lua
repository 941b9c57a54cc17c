print("counter runs once")
return {}
