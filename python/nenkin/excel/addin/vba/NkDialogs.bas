Attribute VB_Name = "NkDialogs"
' The boxes through which Python asks the user. They are called from nenkin.excel.live.dialogs.
Option Explicit
Option Private Module

Public Function NkAsk(ByVal prompt As String, ByVal suggestion As String) As String
    NkAsk = InputBox(prompt, "nenkin", suggestion)
End Function

Public Function NkAskForFile() As String
    Dim chosen As Variant

    chosen = Application.GetOpenFilename()
    If VarType(chosen) = vbString Then NkAskForFile = chosen
End Function

Public Function NkConfirm(ByVal question As String) As Boolean
    NkConfirm = (MsgBox(question, vbYesNo + vbQuestion + vbDefaultButton2, "nenkin") = vbYes)
End Function

Public Sub NkTell(ByVal words As String)
    MsgBox words, vbInformation, "nenkin"
End Sub
