<%@ Application Codebehind="Global.asax.cs" Inherits="Library.Global" Language="C#" %>
