"""What an edited plan shows beyond a solved one."""
