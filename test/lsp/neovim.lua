-- Uses RouteSense as a Neovim user would, with the set-up of docs/editors.md, and prints what it saw as JSON.
local function await(condition)
  assert(vim.wait(100000, condition, 20), 'timed out')
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), '\n')
    end
  end
end

local function use()
  local seen = {}
  vim.cmd('edit Controllers/ProductsController.cs')
  await(function() return #vim.diagnostic.get(0) > 0 end)
  seen.diagnostic = vim.diagnostic.get(0)[1].code

  vim.fn.search('slug:alpha')
  vim.cmd('normal K')
  await(floating_text)
  seen.hover = floating_text()

  vim.cmd('Route GET http://localhost:5080/api/orders/7/lines')
  await(function() return #vim.fn.getqflist() > 0 end)
  vim.cmd('cfirst')
  seen.line = vim.trim(vim.fn.getline('.'))

  local buffer = vim.fn.bufnr('CustomersController.cs')
  await(function() return #vim.diagnostic.get(buffer) == 1 end)
  os.remove('Controllers/CustomersController.cs')
  vim.cmd('doautocmd FocusGained')
  await(function() return #vim.diagnostic.get(buffer) == 0 end)
  return seen
end

local ok, result = xpcall(use, debug.traceback)
io.stdout:write(vim.json.encode(ok and result or { failure = result }))
vim.cmd('qall!')
